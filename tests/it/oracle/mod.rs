//! Independent answers to test against, and seeded random grammars.
