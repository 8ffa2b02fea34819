//! What Windows would reach by a name, told from the name alone. Merely opening a device can act on
//! it, and opening a share logs in to its host.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reach {
    /// A drive, or a path from the working folder.
    Local,
    Share,
    Device,
}

/// This gives one answer on every system.
pub(crate) fn reach(name: &[u8]) -> Reach {
    let name = String::from_utf8_lossy(name)
        .to_uppercase()
        .replace('\\', "/");
    let parts = name.split('/').filter(|part| !part.is_empty());
    match (name.as_bytes(), &Vec::from_iter(parts)[..]) {
        // The kernel's own names.
        ([b'/', ..], ["??", ..]) => Reach::Device,
        ([b'/', b'/', ..], ["." | "?", below @ ..]) => in_device_space(below),
        ([b'/', b'/', ..], [_host, below @ ..]) => on_a_host(below),
        ([b'/', b'/', ..], []) => Reach::Share,
        (_, [.., last]) if is_reserved(last) => Reach::Device,
        _ => Reach::Local,
    }
}

/// A share, or a device that is named by a path, as a pipe is. A plain `con` is not: on Unix that is a
/// file like any other.
pub(crate) fn may_be_remote(name: &[u8]) -> bool {
    let is_slash = |byte: &u8| matches!(byte, b'/' | b'\\');
    match name {
        [first, second, ..] if is_slash(first) && (is_slash(second) || *second == b'?') => {
            reach(name) != Reach::Local
        }
        _ => false,
    }
}

/// Files can be named here too, as `//?/C:/a`, but `..` would climb out to any device.
fn in_device_space(parts: &[&str]) -> Reach {
    let is_volume =
        |part: &str| matches!(part.as_bytes(), [b'A'..=b'Z', b':']) || part.starts_with("VOLUME{");
    match parts {
        _ if parts.iter().copied().any(is_dots) => Reach::Device,
        ["UNC", _host, below @ ..] => on_a_host(below),
        [volume, _, ..] if is_volume(volume) => Reach::Local,
        _ => Reach::Device,
    }
}

fn on_a_host(parts: &[&str]) -> Reach {
    match parts
        .first()
        .map(|share| share.trim_end_matches([' ', '.']))
    {
        // An empty one was dots, which could stand before any of these.
        Some("" | "PIPE" | "MAILSLOT" | "IPC$") => Reach::Device,
        _ => Reach::Share,
    }
}

/// Windows drops blanks and dots from the end of a part.
fn is_dots(part: &str) -> bool {
    part.trim_end_matches([' ', '.']).is_empty()
}

/// Whether a last part names a device in any folder. Before Windows 11, so does one such as
/// `aux.c`, which only the running system can tell.
fn is_reserved(part: &str) -> bool {
    let without_drive = part.get(1..).and_then(|rest| rest.strip_prefix(':'));
    let part = without_drive
        .unwrap_or(part)
        .trim_end_matches([' ', '.', ':']);
    let port = part.strip_prefix("COM").or(part.strip_prefix("LPT"));
    matches!(part, "CON" | "PRN" | "AUX" | "NUL" | "CONIN$" | "CONOUT$")
        || port.is_some_and(|number| number.chars().count() == 1 && "123456789¹²³".contains(number))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From Microsoft's "Naming Files, Paths, and Namespaces" and "File path formats on Windows".
    #[test]
    fn names_are_told_apart() {
        let local = "a|a/b|../a|/a/b|C:a|C:/a|c:/pipe/x|nul/a|null|com|com10|com0|xcon|??/a|\
                     //?/C:/a|//./c:/a/b|//?/C:/nul|//?/Volume{1}/a";
        let shares = "//host|//host/share/x|///host/share/x|//host/share/pipe/x|//host/pipes/x|\
                      //host@SSL/DavWWWRoot/x|//?/UNC/host/share/x|//./unc/host/share/x";
        let devices = "NUL|nul|a/con|C:aux|C:/a/prn|nul.|nul |com1:|LPT9|COM²|conin$|nul/|\
                       //./pipe/x|//?/pipe/x|//./PhysicalDrive0|//./C:|//?/C:/|//./COM56|//.|\
                       //?/C:/../pipe/x|//./C:/a/.. /../pipe/x|//?/GLOBALROOT/Device/Mup/h/s/x|\
                       //?/UNC/h/s/../../../pipe/x|//?/UNC/host/pipe/x|/??/UNC/host/share/x|\
                       //host/pipe/x|//host/PIPE./x|//host//pipe/x|//host/./pipe/x|\
                       //host/IPC$/x|//host/mailslot/x";
        for (names, expected) in [
            (local, Reach::Local),
            (shares, Reach::Share),
            (devices, Reach::Device),
        ] {
            for name in names.split('|') {
                for name in [
                    name.into(),
                    name.replace('/', "\\"),
                    name.replacen('/', "\\", 1),
                ] {
                    assert_eq!(reach(name.as_bytes()), expected, "{name}");
                }
            }
        }
    }
}
