// The timed loop of a lexer, the same for every contender. It looks up each word that it finds.
#[inline(never)]
pub fn scan(texts: &[&str]) -> u64 {
    $SETUP
    let mut digest = 0_u64;
    for text in texts {
        let (bytes, mut at) = (text.as_bytes(), 0);
        while at < bytes.len() {
            let start = at;
            while at < bytes.len() && (bytes[at].is_ascii_alphanumeric() || bytes[at] == b'_') {
                at += 1;
            }
            if at == start {
                at += 1;
            } else if !bytes[start].is_ascii_digit() {
                let key = &text[start..at];
                let found: Option<u32> = $LOOKUP;
                digest = digest.rotate_left(1).wrapping_add(found.unwrap_or(0).into());
            }
        }
    }
    digest
}
