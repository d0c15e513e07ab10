//! Conflicts in EBNF and templates point at the operator and at the use.

mod trailing_comma {
    ll1::grammar! {
        List -> "[" item ("," item)* ","? "]";
    }
}

mod group {
    ll1::grammar! {
        Call -> name ("(" ")" | "(" name ")")+;
    }
}

mod built_in_list {
    ll1::grammar! {
        Arguments -> sep_by1<name, ","> "," "...";
    }
}

mod template {
    ll1::grammar! {
        Number -> Maybe<"-"> "-" digits;
        Maybe<X> -> X | ;
    }
}

mod nullable_repetition {
    ll1::grammar! {
        Block -> Statement* "end";
        Statement -> name ";" | ;
    }
}

mod nullable_group {
    ll1::grammar! {
        Path -> (name? "/"?)+;
    }
}

fn main() {}
