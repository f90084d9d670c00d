//! `$$Date`, `$$Time` and their parts, in UTC and as an American Mac wrote them.

use super::Value;

const SECONDS_A_DAY: u64 = 86_400;
/// The calendar repeats after 400 years.
const DAYS_A_CYCLE: u64 = 146_097;
const WEEKDAYS: [&str; 7] =
    ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// What the function `name` gives at `time`, in seconds since 1970.
pub(super) fn read(name: &str, time: u64) -> Option<Value> {
    let (days, seconds) = (time / SECONDS_A_DAY, time % SECONDS_A_DAY);
    let (year, month, day) = date(days);
    let (hour, minute, second) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
    // 1970 began on a Thursday.
    let weekday = (days + 4) % 7;
    let number = match name {
        "year" => year,
        "month" => month as u64 + 1,
        "day" => day,
        "weekday" => weekday + 1,
        "hour" => hour,
        "minute" => minute,
        "second" => second,
        "time" => return Some(Value::Text(format!("{hour:02}:{minute:02}:{second:02}").into())),
        "date" => {
            let (weekday, month) = (WEEKDAYS[weekday as usize], MONTHS[month]);
            return Some(Value::Text(format!("{weekday}, {month} {day}, {year}").into()));
        }
        _ => return None,
    };
    Some(Value::Number(number as i32))
}

/// The year, the month from 0 and the day from 1.
fn date(days: u64) -> (u64, usize, u64) {
    let (mut year, mut month, mut day) = (1970 + days / DAYS_A_CYCLE * 400, 0, days % DAYS_A_CYCLE);
    loop {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let length = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if day < length {
            return (year, month, day + 1);
        }
        day -= length;
        (year, month) = if month == 11 { (year + 1, 0) } else { (year, month + 1) };
    }
}
