//! Recursion that is hidden or never ends, and a rule that nothing uses.

#![deny(deprecated)]

mod behind_a_nullable_prefix {
    ll1::grammar! {
        A -> Sign A "x" | "y";
        Sign -> "-" | ;
    }
}

mod no_sentence {
    ll1::grammar! {
        S -> "(" List ")";
        List -> item "," List;
    }
}

mod unreachable {
    ll1::grammar! {
        S -> "a";
        Spare -> "b";
    }
}

fn main() {}
