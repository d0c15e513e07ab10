//! Error recovery and push parsing.
