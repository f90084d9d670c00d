/// Where the song is. A field is `None` when the host does not say. A beat is a quarter note.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Transport {
    /// Whether the song is playing.
    pub playing: bool,
    /// Whether the host is recording.
    pub recording: bool,
    /// Beats a minute.
    pub tempo: Option<f64>,
    /// The position, in seconds.
    pub seconds: Option<f64>,
    /// The position, in beats.
    pub beats: Option<f64>,
    /// The beat on which the bar began, as of the start of the host's block.
    pub bar_start: Option<f64>,
    /// The time signature: `(6, 8)` for 6/8.
    pub signature: Option<(u16, u16)>,
    /// The beats on which the loop starts and ends, while it is switched on.
    pub looping: Option<(f64, f64)>,
}

impl Transport {
    /// Where the song will be after `seconds`, at this tempo.
    pub(crate) fn after(self, seconds: f64) -> Self {
        if !self.playing {
            return self;
        }
        let beats = self.tempo.map_or(0.0, |tempo| seconds * tempo / 60.0);
        Self {
            seconds: self.seconds.map(|start| start + seconds),
            beats: self.beats.map(|start| start + beats),
            ..self
        }
    }
}
