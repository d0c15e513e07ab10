//! What grammars mean: sets, parsing, actions, trees and rewriting.
