static IS_IN_WORD: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

// The timed loop of a lexer, the same for every contender. It looks up each word that it finds.
#[inline(never)]
pub fn scan(texts: &[&str]) -> u64 {
    $SETUP
    let mut digest = 0_u64;
    for text in texts {
        let (bytes, mut at) = (text.as_bytes(), 0);
        while at < bytes.len() {
            while at < bytes.len() && !IS_IN_WORD[usize::from(bytes[at])] {
                at += 1;
            }
            let start = at;
            while at < bytes.len() && IS_IN_WORD[usize::from(bytes[at])] {
                at += 1;
            }
            if at > start && !bytes[start].is_ascii_digit() {
                let key = &text[start..at];
                let found: Option<u32> = $LOOKUP;
                digest = digest.rotate_left(1).wrapping_add(found.unwrap_or(0).into());
            }
        }
    }
    digest
}
