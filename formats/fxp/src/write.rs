use crate::{Contents, File, MAGIC, NAME_BYTES, Program, SPARE_BYTES};

impl File {
    /// The bytes of the file.
    pub fn to_bytes(&self) -> Vec<u8> {
        match &self.contents {
            Contents::Program(program) => self.program(program),
            Contents::ProgramChunk { name, parameters, chunk } => {
                self.wrap(b"FPCh", 1, *parameters, &[name_field(name), sized(chunk)])
            }
            Contents::Bank { current, programs } => {
                let files = programs.iter().flat_map(|program| self.program(program)).collect();
                self.wrap(
                    b"FxBk",
                    bank_version(*current),
                    programs.len() as u32,
                    &[current_field(*current), files],
                )
            }
            Contents::BankChunk { current, programs, chunk } => self.wrap(
                b"FBCh",
                bank_version(*current),
                *programs,
                &[current_field(*current), sized(chunk)],
            ),
        }
    }

    fn program(&self, Program { name, values }: &Program) -> Vec<u8> {
        let floats = values.iter().flat_map(|value| value.to_be_bytes()).collect();
        self.wrap(b"FxCk", 1, values.len() as u32, &[name_field(name), floats])
    }

    fn wrap(&self, form: &[u8; 4], version: u32, count: u32, rest: &[Vec<u8>]) -> Vec<u8> {
        let numbers = [version, self.plugin_id.to_u32(), self.plugin_version as u32, count];
        let body = [form, numbers.map(u32::to_be_bytes).as_flattened(), &rest.concat()].concat();
        [MAGIC.as_slice(), &sized(&body)].concat()
    }
}

fn sized(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_be_bytes(), bytes].concat()
}

fn name_field(name: &str) -> Vec<u8> {
    let mut field = name.as_bytes()[..name.floor_char_boundary(NAME_BYTES - 1)].to_vec();
    field.resize(NAME_BYTES, 0);
    field
}

/// Version 2 adds only the current program, and hosts built on JUCE refuse it.
fn bank_version(current: u32) -> u32 {
    if current == 0 { 1 } else { 2 }
}

fn current_field(current: u32) -> Vec<u8> {
    [current.to_be_bytes().as_slice(), &[0; SPARE_BYTES]].concat()
}
