//! The classic grammars that are not LL(1), as written.

mod hidden_prefix {
    ll1::grammar! {
        S -> X b | Y c;
        X -> a;
        Y -> a;
    }
}

mod nullable_prefix {
    ll1::grammar! {
        S -> E | E a;
        E -> b | ;
    }
}

mod first_follow {
    ll1::grammar! {
        S -> A "a" "b";
        A -> "a" | ;
    }
}

mod empty_through_a_rule {
    ll1::grammar! {
        S -> X d;
        X -> C | B a;
        C -> ;
        B -> d;
    }
}

mod assignment {
    ll1::grammar! {
        A -> i "=" A | E;
        E -> i | n;
    }
}

mod json {
    ll1::grammar! {
        J -> i | s | "[" "]" | "[" IS "]" | "{" NS "}";
        IS -> J "," IS | J;
        NS -> N "," NS | N;
        N -> s ":" J;
    }
}

mod prefix_logic {
    ll1::grammar! {
        P -> var | "(" not P ")" | "(" and P P ")" | "(" or P P ")";
    }
}

mod bracketed_postfix {
    ll1::grammar! {
        P -> var | "(" P not ")" | "(" P P and ")" | "(" P P or ")" | "(" P ")";
    }
}

mod layered_expressions {
    ll1::grammar! {
        E -> E "+" T | T;
        T -> T "*" F | F;
        F -> i;
    }
}

mod indirect_recursion {
    ll1::grammar! {
        A -> B x | y;
        B -> A z | w;
    }
}

mod flat_expressions {
    ll1::grammar! {
        E -> E "+" E | E "*" E | i;
    }
}

mod postfix_logic {
    ll1::grammar! {
        P -> var | P not | P P and | P P or;
    }
}

mod dangling_else {
    ll1::grammar! {
        S -> "if" e "then" S ("else" S)? | o;
    }
}

mod no_lookahead_suffices {
    ll1::grammar! {
        S -> A | B;
        A -> a A b | ;
        B -> a B b b | ;
    }
}

fn main() {}
