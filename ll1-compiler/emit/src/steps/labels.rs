//! The names of a program's blocks and frames, after the rules that they come from.

use crate::names::{self, Namespace, camel_case, ident};
use crate::program::{BlockId, Body, ContinuationId, Origin, Program, Rest};
use ll1_analysis::cfg::Cfg;
use ll1_ast::lifetime;
use ll1_base::index::IdVec;
use proc_macro2::{Ident, TokenStream};

pub struct Labels {
    /// In snake case.
    blocks: IdVec<BlockId, String>,
    /// For the continuations that are frames.
    frames: IdVec<ContinuationId, Option<Ident>>,
    /// For each entry point, its last state.
    pub accepted: Vec<Ident>,
}

impl Labels {
    pub fn new(cfg: &Cfg, program: &Program) -> Self {
        let resumption = |id: ContinuationId| match program.continuations[id].rest {
            Rest::Production { caller, callee, .. } => {
                format!("in_{}_after_{}", names::rule(cfg, caller), names::nonterminal(cfg, callee))
            }
            Rest::Operators(table) => {
                format!("operators_of_{}", names::rule(cfg, cfg.operator_tables[table].operand))
            }
        };
        let callee = |id: ContinuationId| match program.continuations[id].rest {
            Rest::Production { callee, .. } => callee,
            Rest::Operators(table) => cfg.operator_tables[table].operand,
        };

        let mut states = Namespace::default();
        let blocks = program.blocks.iter().map(|block| {
            states.unique(&match (block.origin, &block.body) {
                (Origin::Enter(id), _) => format!("enter_{}", names::nonterminal(cfg, id)),
                (Origin::Resume(id), _) => resumption(id),
                (Origin::Return, Body::Return(frames)) if !frames.is_empty() => {
                    format!("return_from_{}", names::rule(cfg, callee(frames[0].0)))
                }
                (Origin::Return, _) => "return_from_rule".into(),
            })
        });
        let blocks = blocks.collect();
        let accepted = cfg.entries.iter().map(|&entry| {
            ident(&camel_case(&states.unique(&format!("accept_{}", names::rule(cfg, entry)))))
        });
        let mut variants = Namespace::default();
        let mut frames = program.continuations.parallel(None);
        for &frame in &program.frames {
            frames[frame] = Some(ident(&camel_case(&variants.unique(&resumption(frame)))));
        }
        Self { blocks, frames, accepted: accepted.collect() }
    }

    /// What `break` and `continue` name to go to `block`.
    pub fn label(&self, block: BlockId) -> TokenStream {
        lifetime(&ident(&self.blocks[block]))
    }

    /// The variable that carries the live values round the loop at `block`.
    pub fn carrier(&self, block: BlockId) -> Ident {
        ident(&format!("__{}", self.blocks[block]))
    }

    pub fn state(&self, block: BlockId) -> Ident {
        ident(&camel_case(&self.blocks[block]))
    }

    pub fn frame(&self, frame: ContinuationId) -> &Ident {
        self.frames[frame].as_ref().expect("only frames are named")
    }
}
