//! Conflicts: their examples, their reasons and their advice.
