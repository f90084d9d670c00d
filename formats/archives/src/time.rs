//! Seconds since 1970 as text, in UTC.

/// As ISO 8601 writes it.
pub fn iso(seconds: u32) -> String {
    let (year, month, day) = calendar(seconds);
    format!("{year}-{:02}-{day:02}T{}", month + 1, clock(seconds))
}

/// A time in seconds since 1970 as RFC 5322 writes it, which is how a Debian changelog has it.
pub fn date(seconds: u32) -> String {
    const MONTHS: [&str; 12] =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let weekday = ["Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"][seconds as usize / 86_400 % 7];
    let (year, month, day) = calendar(seconds);
    format!("{weekday}, {day:02} {} {year} {} +0000", MONTHS[month], clock(seconds))
}

/// The year, the month from 0, and the day from 1.
fn calendar(seconds: u32) -> (u32, usize, u32) {
    let (mut year, mut month, mut days) = (1970, 0, seconds / 86_400);
    loop {
        let february = if year % 4 == 0 && year != 2100 { 29 } else { 28 };
        let length = [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if days < length {
            return (year, month, days + 1);
        }
        days -= length;
        (year, month) = if month == 11 { (year + 1, 0) } else { (year, month + 1) };
    }
}

fn clock(seconds: u32) -> String {
    format!("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_those_that_the_date_command_prints() {
        assert_eq!(date(0), "Thu, 01 Jan 1970 00:00:00 +0000");
        assert_eq!(date(u32::MAX), "Sun, 07 Feb 2106 06:28:15 +0000");
        assert_eq!(iso(1_709_210_096), "2024-02-29T12:34:56");
    }
}
