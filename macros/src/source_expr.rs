//! A parsed expression that keeps its original tokens.
//!
//! `macro_rules!` wraps an `$expression` in an invisible group, which acts as parentheses. rustc
//! ignores such a group once a procedural macro has rebuilt it, so `$sum * 2` would become `a + b *
//! 2`. Printing a `syn::Expr` rebuilds its groups. The macros therefore inspect the parsed
//! expression, but write the original tokens.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Expr, Result};

/// An expression, and the tokens that it was parsed from. `ToTokens` writes those tokens.
pub struct SourceExpr {
    pub expression: Expr,
    trees: Vec<TokenTree>,
}

impl SourceExpr {
    /// Parses one expression with `parser`, and keeps the tokens that it consumed.
    pub fn parse(input: ParseStream, parser: fn(ParseStream) -> Result<Expr>) -> Result<Self> {
        let mut cursor = input.cursor();
        let expression = parser(input)?;
        let mut trees = Vec::new();
        while let Some((tree, rest)) = cursor.token_tree().filter(|_| cursor < input.cursor()) {
            trees.push(tree);
            cursor = rest;
        }
        Ok(Self { expression, trees })
    }

    fn from_trees(trees: &[TokenTree]) -> Result<Self> {
        Ok(Self {
            expression: syn::parse2(trees.iter().cloned().collect())?,
            trees: trees.to_vec(),
        })
    }

    /// Splits `a | b | c` into `a`, `b` and `c`, looking inside invisible groups too. Any other
    /// expression is returned as the only alternative.
    pub fn split_alternatives(self) -> Result<Vec<Self>> {
        let operands = match (&self.expression, self.trees.as_slice()) {
            (_, [TokenTree::Group(group)]) if group.delimiter() == Delimiter::None => {
                vec![Self::from_trees(&Vec::from_iter(group.stream()))?]
            }
            (Expr::Binary(binary), trees) if matches!(binary.op, syn::BinOp::BitOr(_)) => trees
                .split(is_vertical_bar)
                .map(Self::from_trees)
                .collect::<Result<_>>()?,
            _ => return Ok(vec![self]),
        };
        let nested: Vec<_> = operands
            .into_iter()
            .map(Self::split_alternatives)
            .collect::<Result<_>>()?;
        Ok(nested.into_iter().flatten().collect())
    }
}

impl ToTokens for SourceExpr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        // Only top-level invisible groups need real parentheses. One inside other brackets is
        // passed on without being rebuilt, so rustc still honours it.
        tokens.extend(self.trees.iter().map(|tree| match tree {
            TokenTree::Group(group) if self.trees.len() > 1 && needs_parentheses(group) => {
                let mut parenthesised = Group::new(Delimiter::Parenthesis, group.stream());
                parenthesised.set_span(proc_macro2::Span::call_site().located_at(group.span()));
                parenthesised.into()
            }
            _ => tree.clone(),
        }));
    }
}

/// Returns whether `group` is invisible, and holds an expression whose meaning could change if an
/// operator next to it bound more tightly.
fn needs_parentheses(group: &Group) -> bool {
    group.delimiter() == Delimiter::None
        && matches!(
            syn::parse2(group.stream()),
            Ok(Expr::Binary(_)
                | Expr::Cast(_)
                | Expr::Closure(_)
                | Expr::Range(_)
                | Expr::Reference(_)
                | Expr::Unary(_))
        )
}

fn is_vertical_bar(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '|')
}
