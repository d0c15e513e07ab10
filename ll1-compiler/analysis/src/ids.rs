//! The indices of a grammar and of its table.

ll1_base::ids! {
    /// The last one is the end of input.
    TerminalId,
    /// A rule or a template, as written.
    RuleId,
    /// A parameter of a template, counted over all the templates.
    ParameterId,
    /// An alternative of a rule, in source order.
    AlternativeId,
    /// A rule, a use of a template, or a helper that lowering or rewriting made.
    NonterminalId,
    /// An expression, apart from where it is written.
    FormId,
    /// A row of the parse table.
    RowId,
    /// A production of the parse table.
    ProductionId,
    ReductionId,
    DelayId,
    /// A kind of entry on the semantic stack.
    SortId,
    /// A Rust type.
    TypeId,
}

pub type TerminalSet = ll1_base::id_set::IdSet<TerminalId>;
