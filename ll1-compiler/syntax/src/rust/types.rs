//! What the later stages must know of the types of tokens and of the context.

use super::depth;
use ll1_ast::{Referent, Rust};
use quote::ToTokens;
use syn::parse::Parse;
use syn::{Path, PathArguments, Type, TypeParamBound};

/// What `ty` is behind any references.
pub fn referent(ty: Type) -> Referent {
    match ty {
        Type::Reference(reference) => referent(*reference.elem),
        Type::Group(group) => referent(*group.elem),
        Type::Paren(parenthesised) => referent(*parenthesised.elem),
        Type::Path(mut ty) if ty.qself.is_none() => {
            for segment in &mut ty.path.segments {
                segment.arguments = PathArguments::None;
            }
            let names = names(&ty.path);
            let primitive = match &names[..] {
                [name] => name,
                [.., module, name] if module == "primitive" => name,
                _ => "",
            };
            match primitive {
                "char" => Referent::Char,
                "u8" => Referent::Byte,
                "str" => Referent::Str,
                _ => Referent::Enum(ty.into_token_stream()),
            }
        }
        other => Referent::Enum(other.into_token_stream()),
    }
}

/// The names of the segments of `path`.
pub fn names(path: &Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

/// Whether `ty` is `&str`, with any lifetime.
pub fn is_str_reference(ty: &Rust) -> bool {
    let parsed = depth::parse(Type::parse, ty.tokens.clone());
    parsed.is_some_and(|ty| matches!(referent(ty), Referent::Str))
}

/// Whether `ty` is a `dyn Trait` with no lifetime among its bounds.
pub fn is_bare_object(ty: &Type) -> bool {
    let is_lifetime = |bound: &TypeParamBound| matches!(bound, TypeParamBound::Lifetime(_));
    let Type::TraitObject(object) = ty else { return false };
    object.dyn_token.is_some() && !object.bounds.iter().any(is_lifetime)
}
