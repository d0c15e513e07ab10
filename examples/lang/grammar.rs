//! The grammar, as one would write it on a whiteboard.

use super::ast::{Binary, Block, Expr, ExprKind, Function, Stmt, Unary};
use super::lexer::Token;

ll1::grammar! {
    pub grammar Lang<'s>;

    tokens Token<'s> {
        number: i64 = Token::Number(value) => value,
        text: &'s str = Token::Text(text) => text,
        name: &'s str = Token::Name(name) => name,
        "else" = Token::Else, "false" = Token::False, "fn" = Token::Fn, "if" = Token::If,
        "let" = Token::Let, "return" = Token::Return, "true" = Token::True, "while" = Token::While,
        "(" = Token::OpenParen, ")" = Token::CloseParen, "{" = Token::OpenBrace, "}" = Token::CloseBrace,
        "," = Token::Comma, ";" = Token::Semicolon, "=" = Token::Assign,
        "||" = Token::Or, "&&" = Token::And, "==" = Token::Equal, "!=" = Token::Unequal,
        "<" = Token::Less, "<=" = Token::AtMost, ">" = Token::Greater, ">=" = Token::AtLeast,
        "+" = Token::Plus, "-" = Token::Minus, "*" = Token::Star, "/" = Token::Slash,
        "%" = Token::Percent, "!" = Token::Bang,
    }

    Program: Block<'s> -> Stmt*;

    Block: Block<'s> -> "{" Stmt* "}";

    // An assignment and an expression can both start with a name.
    #[rewrite]
    Stmt: Stmt<'s>
        -> "fn" name:name "(" parameters:sep_end_by<name, ","> ")" body:Block
               { Stmt::Function(Function { name, parameters, body }) }
         | "let" name:name "=" value:Expr ";"     { Stmt::Let(name, value) }
         | at:@span name:name "=" value:Expr ";"  { Stmt::Assign(name, value, at) }
         | "while" test:Expr body:Block           { Stmt::While(test, body) }
         | "return" value:Expr? ";"               { Stmt::Return(value) }
         | value:Expr ";"                         { Stmt::Expr(value) }
         | If;

    If: Stmt<'s> -> "if" test:Expr then:Block otherwise:("else" Else)?
        { Stmt::If(test, then, otherwise.unwrap_or_default()) };

    Else: Block<'s> -> Block | next:If { vec![next] };

    Expr: Expr<'s>
        -> #[left(1)]     a:Expr "||" b:Expr           { Expr::binary(a, Binary::Or, b) }
         | #[left(2)]     a:Expr "&&" b:Expr           { Expr::binary(a, Binary::And, b) }
         | #[nonassoc(3)] a:Expr op:Comparison b:Expr  { Expr::binary(a, op, b) }
         | #[left(4)]     a:Expr "+" b:Expr            { Expr::binary(a, Binary::Add, b) }
         | #[left(4)]     a:Expr "-" b:Expr            { Expr::binary(a, Binary::Subtract, b) }
         | #[left(5)]     a:Expr "*" b:Expr            { Expr::binary(a, Binary::Multiply, b) }
         | #[left(5)]     a:Expr "/" b:Expr            { Expr::binary(a, Binary::Divide, b) }
         | #[left(5)]     a:Expr "%" b:Expr            { Expr::binary(a, Binary::Remainder, b) }
         | #[prefix(6)]   at:@span "-" a:Expr          { Expr::unary(Unary::Negate, a, at) }
         | #[prefix(6)]   at:@span "!" a:Expr          { Expr::unary(Unary::Not, a, at) }
         | #[postfix(7)]  at:@span callee:Expr "(" arguments:sep_end_by<Expr, ","> ")"
                                                       { Expr::call(callee, arguments, at) }
         | at:@span "(" inner:Expr ")"                 { Expr::new(inner.kind, at) }
         | at:@span kind:Atom                          { Expr::new(kind, at) };

    Comparison: Binary
        -> "==" { Binary::Equal }   | "!=" { Binary::Unequal }
         | "<"  { Binary::Less }    | "<=" { Binary::AtMost }
         | ">"  { Binary::Greater } | ">=" { Binary::AtLeast };

    Atom: ExprKind<'s>
        -> value:number { ExprKind::Number(value) }
         | text:text    { ExprKind::Text(text) }
         | name:name    { ExprKind::Variable(name) }
         | "true"       { ExprKind::Bool(true) }
         | "false"      { ExprKind::Bool(false) };
}
