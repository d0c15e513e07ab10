//! The pushdown machine.
//!
//! One table and one [`machine`] are run in two ways. The [`interpreter`] reads the table and
//! reports each move to a [`sink`], which lets it pause after any token. The compiler also emits
//! the table's rows as steps of code, which the [`driver`] runs. Both push frames that the machine
//! can show to the [probe](crate::probe), which looks ahead and works out exact errors.

pub(crate) mod compiled;
mod delay;
pub(crate) mod driver;
pub(crate) mod evaluator;
pub(crate) mod generated;
pub(crate) mod halt;
pub(crate) mod input;
pub(crate) mod interpreter;
pub(crate) mod machine;
pub(crate) mod postorder;
pub(crate) mod push;
pub(crate) mod record;
pub(crate) mod recorder;
pub(crate) mod refused;
mod scan;
pub(crate) mod sink;
pub(crate) mod spans;
mod stack;
pub(crate) mod terminals;
pub(crate) mod values;
