//! Conflicts that an attribute leaves behind are told in terms of the rules as written.

mod ambiguous_operators {
    ll1::grammar! {
        #![rewrite]
        E -> E "+" E | E "*" E | i;
    }
}

mod one_operator_without_precedence {
    ll1::grammar! {
        E -> #[left(1)] E "+" E | E "*" E | i;
    }
}

mod dangling_else {
    ll1::grammar! {
        #![rewrite]
        S -> "if" e "then" S "else" S | "if" e "then" S | o;
    }
}

mod no_lookahead_suffices {
    ll1::grammar! {
        #![rewrite]
        S -> A | B;
        A -> a A b | ;
        B -> a B b b | ;
    }
}

mod bracketed_postfix {
    ll1::grammar! {
        #![lookahead(2)]
        P -> var | "(" P not ")" | "(" P P and ")" | "(" P P or ")" | "(" P ")";
    }
}

mod uses_treated_alike {
    ll1::grammar! {
        #![lookahead(2)]
        S -> a A a a | b A b a;
        A -> b | ;
    }
}

mod dead_end {
    ll1::grammar! {
        #[greedy]
        S -> "a"* "a";
    }
}

fn main() {}
