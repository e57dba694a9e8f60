//! An expression together with the very tokens that the user wrote.
//!
//! `macro_rules!` wraps an `$expression` in an invisible group, and rustc ignores such a group
//! once a procedural macro has rebuilt it: `$sum * 2` would become `a + b * 2`. So the output
//! reuses the input's tokens, and never the parsed expression.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Expr, Result};

pub struct Written {
    pub expression: Expr,
    trees: Vec<TokenTree>,
}

impl Written {
    /// Reads one expression with `parser`.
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

    /// Splits `a | b | c`, also inside invisible groups.
    pub fn alternatives(self) -> Result<Vec<Self>> {
        let parts = match (&self.expression, self.trees.as_slice()) {
            (_, [TokenTree::Group(group)]) if group.delimiter() == Delimiter::None => {
                vec![Self::from_trees(&Vec::from_iter(group.stream()))?]
            }
            (Expr::Binary(binary), trees) if matches!(binary.op, syn::BinOp::BitOr(_)) => {
                let is_bar = |tree: &TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == '|');
                trees
                    .split(is_bar)
                    .map(Self::from_trees)
                    .collect::<Result<_>>()?
            }
            _ => return Ok(vec![self]),
        };
        let nested: Vec<_> = parts
            .into_iter()
            .map(Self::alternatives)
            .collect::<Result<_>>()?;
        Ok(nested.into_iter().flatten().collect())
    }
}

impl ToTokens for Written {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        // Groups further in keep their meaning, because they are passed on unopened.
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

/// Whether `group` is invisible and holds an operation that its neighbours could pull apart.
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
