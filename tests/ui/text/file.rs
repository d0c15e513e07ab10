ll1::grammar!(include "tests/ui/text/unknown.ll1");

fn main() {}
