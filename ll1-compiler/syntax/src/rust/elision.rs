//! Naming the lifetimes that a type leaves out.
//!
//! `&str` and `Token<'_>` borrow from the input. In `fn(&str) -> &str` and `Fn(&str)`, Rust's own
//! elision applies instead.

use super::depth;
use ll1_ast::{InputLifetime, Rust};
use quote::ToTokens;
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::{
    AngleBracketedGenericArguments, GenericArgument, Lifetime, Macro, Path, PathArguments, Token,
    Type, TypeParamBound,
};

pub fn name_elided(ty: &mut Rust, input: &mut InputLifetime) {
    let Some(mut parsed) = depth::parse(Type::parse, ty.tokens.clone()) else { return };
    let mut elision = Elision { input, named: 0 };
    elision.in_type(&mut parsed);
    if elision.named > 0 {
        ty.tokens = parsed.into_token_stream();
    }
}

struct Elision<'a> {
    input: &'a mut InputLifetime,
    /// How many lifetimes have been named.
    named: usize,
}

impl Elision<'_> {
    fn lifetime(&mut self) -> Lifetime {
        self.named += 1;
        let ident = self.input.mention();
        Lifetime { apostrophe: ident.span(), ident }
    }

    fn in_lifetime(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = self.lifetime();
        }
    }

    fn in_type(&mut self, ty: &mut Type) {
        match ty {
            Type::Reference(reference) => {
                match &mut reference.lifetime {
                    Some(lifetime) => self.in_lifetime(lifetime),
                    None => reference.lifetime = Some(self.lifetime()),
                }
                self.in_type(&mut reference.elem);
            }
            Type::Path(named) => {
                if let Some(qualifier) = &mut named.qself {
                    self.in_type(&mut qualifier.ty);
                }
                self.in_path(&mut named.path);
            }
            Type::Array(array) => self.in_type(&mut array.elem),
            Type::Group(group) => self.in_type(&mut group.elem),
            Type::Paren(parenthesised) => self.in_type(&mut parenthesised.elem),
            Type::Ptr(pointer) => self.in_type(&mut pointer.elem),
            Type::Slice(slice) => self.in_type(&mut slice.elem),
            Type::Tuple(tuple) => self.in_types(&mut tuple.elems),
            Type::ImplTrait(opaque) => self.in_bounds(&mut opaque.bounds),
            Type::TraitObject(object) => self.in_bounds(&mut object.bounds),
            Type::Macro(call) => self.in_macro(&mut call.mac),
            _ => {}
        }
    }

    fn in_types(&mut self, types: &mut Punctuated<Type, Token![,]>) {
        for ty in types {
            self.in_type(ty);
        }
    }

    fn in_path(&mut self, path: &mut Path) {
        for segment in &mut path.segments {
            if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
                self.in_arguments(arguments);
            }
        }
    }

    fn in_arguments(&mut self, arguments: &mut AngleBracketedGenericArguments) {
        for argument in &mut arguments.args {
            match argument {
                GenericArgument::Lifetime(lifetime) => self.in_lifetime(lifetime),
                GenericArgument::Type(ty) => self.in_type(ty),
                GenericArgument::AssocType(associated) => {
                    if let Some(own) = &mut associated.generics {
                        self.in_arguments(own);
                    }
                    self.in_type(&mut associated.ty);
                }
                GenericArgument::Constraint(constraint) => self.in_bounds(&mut constraint.bounds),
                _ => {}
            }
        }
    }

    fn in_bounds(&mut self, bounds: &mut Punctuated<TypeParamBound, Token![+]>) {
        for bound in bounds {
            match bound {
                TypeParamBound::Lifetime(lifetime) => self.in_lifetime(lifetime),
                TypeParamBound::Trait(bound) => self.in_path(&mut bound.path),
                _ => {}
            }
        }
    }

    /// A macro's arguments are left alone, unless they are types.
    fn in_macro(&mut self, call: &mut Macro) {
        let Some(mut types) = depth::parse(Punctuated::parse_terminated, call.tokens.clone())
        else {
            return;
        };
        let named_before = self.named;
        self.in_types(&mut types);
        if self.named > named_before {
            call.tokens = types.into_token_stream();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ll1_base::source::Place;
    use proc_macro2::{Ident, Span};

    fn named(ty: &str) -> String {
        let mut ty = Rust { tokens: ty.parse().unwrap(), place: Place::default() };
        name_elided(&mut ty, &mut InputLifetime::Declared(Ident::new("s", Span::call_site())));
        ty.tokens.to_string().replace(' ', "")
    }

    #[test]
    fn lifetimes_are_named_in_every_kind_of_type() {
        for expected in [
            "&'s &'s mut str",
            "&'other Token<'s>",
            "([&'s str; 2], (&'s [&'s u8]), *const &'s str)",
            "<&'s str as Trait<'s>>::Output<&'s str>",
            "Box<dyn Iterator<Item = &'s str> + 's>",
            "Box<dyn Lend<Item<'s> = u8, Other: AsRef<&'s str>>>",
            "impl AsRef<&'s str>",
            "pair!(&'s str, Token<'s>)",
        ] {
            let anonymous = expected.replace("'s", "'_");
            for written in [&anonymous, &anonymous.replace("&'_ ", "& ")] {
                assert_eq!(named(written), expected.replace(' ', ""));
            }
        }
    }

    #[test]
    fn signatures_and_expressions_are_left_alone() {
        for written in [
            "fn(&str) -> &str",
            "Box<dyn Fn(Token<'_>) -> &str>",
            "[u8; size_of::<&str>()]",
            "Array<{ size_of::<&str>() }>",
            "bits!(a & b)",
        ] {
            assert_eq!(named(written), written.replace(' ', ""));
        }
    }
}
