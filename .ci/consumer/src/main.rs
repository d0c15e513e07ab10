use consumer::Sum;

fn main() {
    assert_eq!(Sum::parse("1+2+3".chars()).unwrap(), 6);
    assert_eq!(Sum::parse("1++".chars()).unwrap_err().position(), 2);
}
