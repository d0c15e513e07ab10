//! Parse trees. They are flat, so that depth harms neither walking nor dropping.

mod bits;
mod build;
mod display;
mod leaf;
mod marks;
mod maxima;
mod navigate;
mod node;
mod outline;
mod preorder;
mod storage;
mod walk;

pub(crate) use build::Builder;
pub use leaf::{Gap, Leaf};
pub(crate) use marks::{Mark, Marks};
pub use node::Node;
pub(crate) use storage::RuleOf;
pub use storage::Tree;
pub use walk::{Element, Visit};
