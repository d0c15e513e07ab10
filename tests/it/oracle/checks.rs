//! The oracle against answers worked out from the definitions.

use super::*;

#[test]
fn it_knows_where_an_input_goes_wrong() {
    let oracle = Oracle::new(&Grammar::read("S -> S a | A A b; A -> c? | Dead; Dead -> d Dead;"));
    let rejection = |position, expected| {
        Err(Rejection { position, expected: tokens(expected).into_iter().collect() })
    };
    assert_eq!(oracle.recognize(&tokens("c b a")), Ok(()));
    assert_eq!(oracle.recognize(&tokens("d")), rejection(0, "b c"));
    assert_eq!(oracle.recognize(&tokens("c c")), rejection(2, "b"));
    assert_eq!(oracle.recognize(&tokens("b b")), rejection(1, "a $"));
}

#[test]
fn it_finds_every_tree() {
    let sums = Oracle::new(&Grammar::read("E -> E p E | i;"));
    assert_eq!(sums.trees(&tokens("i p i p i p i p i"), 100).len(), 14);
    let tree = &sums.trees(&tokens("i p i"), 2)[0];
    assert_eq!(tree.to_string(), r#"(E (E "i") "p" (E "i"))"#);
    assert_eq!(tree.derivation(), [1, 2, 2]);
    assert_eq!(Oracle::new(&Grammar::read("S -> a* a*;")).trees(&tokens("a a"), 9).len(), 3);
    assert_eq!(Oracle::new(&Grammar::read("S -> S | a;")).trees(&tokens("a"), 2).len(), 2);
}

#[test]
fn its_sentences_are_sentences_and_its_grammars_read_back() {
    for seed in 0..50 {
        let rng = &mut Rng::new(seed);
        let grammar = generate::any(rng);
        let oracle = Oracle::new(&grammar);
        assert!(oracle.is_reduced(), "{grammar}");
        let sentence = oracle.sentence(rng, 8);
        assert_eq!(Oracle::new(&Grammar::read(&grammar.to_string())).recognize(&sentence), Ok(()));
    }
}
