// Habits from textbooks.

mod operators {
    ll1::grammar! {
        #![rewrite]
        E -> E + T | T;
        T -> T * F | F;
        F -> ( E ) | id;
    }
    fn _call() -> bool {
        Grammar::parse(["id"]).is_ok()
    }
}

mod leading_operator {
    ll1::grammar! {
        E -> id E_;
        E_ -> <= id E_ | epsilon;
    }
}

mod accepted_with_a_warning {
    ll1::grammar! { Sum -> num + var; }
}

mod no_semicolons {
    ll1::grammar! {
        List -> "(" Items ")"
        Items -> Item Items |
        Item -> atom | List
    }
}

mod bnf {
    ll1::grammar! {
        <list> ::= "(" <list-item> ")";
        <list-item> ::= "x" | <list>
    }
}

mod wirth {
    ll1::grammar! { Sum = Term { "+" Term }; Term = num; }
}

mod misspelled_into_a_terminal {
    ll1::grammar! { Sum -> term ("+" term)*; Term -> num; }
}

fn main() {}
