//! From the bytes of a grammar file to its text, in the encodings that people save.

use ll1_base::limits;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Reads a grammar file. The error completes "cannot read FILE: ".
pub fn read_file(path: &Path) -> Result<String, String> {
    read(File::open(path).map_err(|error| describe(&error))?)
}

/// Reads and decodes a grammar, with every line ending as `\n`.
pub fn read(reader: impl Read) -> Result<String, String> {
    let limit = limits::TEXT_BYTES;
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|error| describe(&error))?;
    if bytes.len() > limit {
        return Err(format!("it is over the limit of {limit} bytes"));
    }
    Ok(with_plain_line_ends(&Encoding::of(&bytes)?.decode(&bytes)?))
}

pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The same words on every system, for the errors that people meet.
pub fn describe(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        io::ErrorKind::IsADirectory => "it is a directory".into(),
        _ => error.to_string(),
    }
}

/// How a file spells its characters.
#[derive(Clone, Copy)]
pub struct Encoding {
    form: Form,
    /// Its byte-order mark, which may be empty.
    mark: &'static [u8],
}

#[derive(Clone, Copy)]
enum Form {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    pub fn of(bytes: &[u8]) -> Result<Self, String> {
        let (form, mark): (_, &[u8]) = match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                return Err("it is in UTF-32; save it as UTF-8".into());
            }
            [0xEF, 0xBB, 0xBF, ..] => (Form::Utf8, &[0xEF, 0xBB, 0xBF]),
            [0xFF, 0xFE, ..] => (Form::Utf16LittleEndian, &[0xFF, 0xFE]),
            [0xFE, 0xFF, ..] => (Form::Utf16BigEndian, &[0xFE, 0xFF]),
            _ => (unmarked_form(bytes), &[]),
        };
        Ok(Self { form, mark })
    }

    /// The text of the `bytes` that this is the encoding of.
    pub fn decode(self, bytes: &[u8]) -> Result<String, String> {
        let bytes = &bytes[self.mark.len()..];
        match self.form {
            Form::Utf8 => decode_utf8(bytes),
            Form::Utf16LittleEndian => decode_utf16(bytes, u16::from_le_bytes),
            Form::Utf16BigEndian => decode_utf16(bytes, u16::from_be_bytes),
        }
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        let unit_bytes = match self.form {
            Form::Utf8 => return [self.mark, text.as_bytes()].concat(),
            Form::Utf16LittleEndian => u16::to_le_bytes,
            Form::Utf16BigEndian => u16::to_be_bytes,
        };
        let mut bytes = self.mark.to_vec();
        for unit in text.encode_utf16() {
            bytes.extend_from_slice(&unit_bytes(unit));
        }
        bytes
    }
}

/// The zero halves of ASCII characters give UTF-16 away. A single one is only a stray NUL.
fn unmarked_form(bytes: &[u8]) -> Form {
    let mut zeros = [0, 0];
    for index in 0..bytes.len().min(256) {
        zeros[index % 2] += usize::from(bytes[index] == 0);
    }
    match zeros {
        [even, odd] if odd > even.max(1) => Form::Utf16LittleEndian,
        [even, odd] if even > odd.max(1) => Form::Utf16BigEndian,
        _ => Form::Utf8,
    }
}

fn decode_utf8(bytes: &[u8]) -> Result<String, String> {
    std::str::from_utf8(bytes).map(String::from).map_err(|error| {
        let (valid, bad) = bytes.split_at(error.valid_up_to());
        let line = valid.iter().filter(|&&byte| byte == b'\n').count() + 1;
        format!(
            "byte 0x{:02X} on line {line} is not UTF-8; the file may be in a legacy code page \
             such as Windows-1252, which cannot be told from its bytes: save it as UTF-8",
            bad[0]
        )
    })
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
    let text = text.ok().filter(|_| odd.is_empty());
    text.ok_or_else(|| "it starts like UTF-16 but is not; save it as UTF-8".into())
}
