use std::fmt;
use std::str::FromStr;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
/// RISC OS counts time from the start of this year, in five bytes.
const FIRST_YEAR: u16 = 1900;
const LAST_YEAR: u16 = 2247;
const SECONDS_A_DAY: u64 = 86_400;
const DAYS_BEFORE_1970: u64 = 25_567;

/// A day that RISC OS can stamp a file with. It displays as Acorn wrote dates: `01-Jan-1997`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

impl Date {
    /// The day that Unix time starts at.
    pub const UNIX_EPOCH: Self = Self { year: 1970, month: 1, day: 1 };

    /// The day, in UTC, that is `seconds` after the start of 1970.
    pub fn from_unix(seconds: u64) -> Option<Self> {
        let mut days = DAYS_BEFORE_1970 + seconds / SECONDS_A_DAY;
        for (year, month) in months() {
            match days.checked_sub(days_in(year, month).into()) {
                Some(later) => days = later,
                None => return Self::new(year, month, days as u8 + 1),
            }
        }
        None
    }

    /// Reads `01-Jan-1997`, or the `01 Jan 1997` of Acorn's own modules.
    pub(crate) fn from_acorn(text: &str) -> Option<Self> {
        let [day, month, year] = *text.split(['-', ' ']).collect::<Vec<_>>() else { return None };
        let month = MONTHS.iter().position(|name| *name == month)? as u8 + 1;
        Self::new(digits(year, 4)?, month, digits(day, 2)? as u8)
    }

    fn from_iso(text: &str) -> Option<Self> {
        let [year, month, day] = *text.split('-').collect::<Vec<_>>() else { return None };
        Self::new(digits(year, 4)?, digits(month, 2)? as u8, digits(day, 2)? as u8)
    }

    fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let exists = (FIRST_YEAR..=LAST_YEAR).contains(&year)
            && (1..=12).contains(&month)
            && (1..=days_in(year, month)).contains(&day);
        exists.then_some(Self { year, month, day })
    }

    /// Noon on this day, which is the same day in nearly every time zone, in centiseconds from 1900.
    pub(crate) fn stamp(self) -> u64 {
        let earlier = months().take_while(|&month| month < (self.year, self.month));
        let days: u64 = earlier.map(|(year, month)| u64::from(days_in(year, month))).sum();
        ((days + u64::from(self.day) - 1) * SECONDS_A_DAY + SECONDS_A_DAY / 2) * 100
    }
}

fn months() -> impl Iterator<Item = (u16, u8)> {
    (FIRST_YEAR..=LAST_YEAR).flat_map(|year| (1..=12).map(move |month| (year, month)))
}

fn days_in(year: u16, month: u8) -> u8 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + u8::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

fn digits(text: &str, count: usize) -> Option<u16> {
    let is_digits = text.len() == count && text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_digits)
}

impl FromStr for Date {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        (Self::from_iso(text).or_else(|| Self::from_acorn(text)))
            .ok_or("a date is a day from 1900 to 2247, written as 1997-01-31 or 31-Jan-1997")
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}-{}-{}", self.day, MONTHS[usize::from(self.month) - 1], self.year)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_real_days_are_read() {
        for good in ["2000-02-29", "29-Feb-2000", "29 Feb 2000"] {
            assert_eq!(good.parse::<Date>().unwrap().to_string(), "29-Feb-2000");
        }
        for bad in ["1900-02-29", "31-Apr-1997", "1-Jan-1997", "01-jan-1997", "01-01-1997", ""] {
            assert!(bad.parse::<Date>().is_err(), "{bad}");
        }
    }

    #[test]
    fn days_are_counted_as_unix_and_risc_os_count_them() {
        assert_eq!(Date::from_unix(0), Some(Date::UNIX_EPOCH));
        assert_eq!(Date::from_unix(1_000_000_000).unwrap().to_string(), "09-Sep-2001");
        assert_eq!(Date::from_unix(u64::MAX), None);
        assert_eq!(Date::UNIX_EPOCH.stamp(), (2_208_988_800 + 43_200) * 100);
    }
}
