//! The cycles that a run took, beside those that the budget allows for.

use std::path::Path;

use plugwright_dsp56k_cards::run::{Player, Setup};
use plugwright_dsp56k_cards::{Cycles, Shell};
use serde_json::{Value, json};

use super::dump::Dumped;
use crate::base::report::count;
use crate::families::pro_tools::dsp::commands::budget::{cycles_as_json, row};

pub struct Summary<'a> {
    pub name: &'a Path,
    pub setup: &'a Setup<'a>,
    pub player: &'a Player<'a>,
}

impl Summary<'_> {
    fn format(&self) -> &'static str {
        if self.player.shell() == Shell::Multi { "mush" } else { "tdm" }
    }

    fn channels(&self) -> u32 {
        self.setup.instances * self.setup.outputs
    }

    fn mean(&self) -> f64 {
        let usage = self.player.usage();
        usage.total as f64 / usage.samples.max(1) as f64
    }

    /// For as many rounds as the per-instance loop made, which the code may choose for itself.
    fn budget(&self) -> Option<Cycles> {
        let rounds = self.player.rounds().unwrap_or(self.channels());
        self.setup
            .budget
            .filter(|budget| budget.is_bounded)
            .map(|budget| budget.with(rounds.into()))
    }

    fn period(&self) -> u64 {
        self.setup.target.card.cycles(self.setup.rate).unwrap_or(0)
    }

    pub fn as_text(&self) -> String {
        let (usage, channels) = (self.player.usage(), count(self.channels() as usize, "channel"));
        let (name, card, format) = (self.name.display(), self.setup.target.card, self.format());
        let budget = match (self.budget(), self.setup.budget) {
            (Some(cycles), _) => row("static budget", cycles),
            (None, Some(_)) => "  static budget: the code has no bound\n".into(),
            (None, None) => "  static budget: none, since it is worked out from source\n".into(),
        };
        format!(
            "{name} on {card}, as {format}: {channels}\n{}  {:<13}{:>6.1} cycles\n{budget}  {:<13}{:>6} cycles at {} kHz\n",
            row("worst case", usage.worst),
            "mean",
            self.mean(),
            "sample period",
            self.period(),
            self.setup.rate.kilohertz(),
        )
    }

    pub fn as_json(&self, dumps: &[Dumped]) -> Value {
        let usage = self.player.usage();
        json!({
            "source": self.name.display().to_string(),
            "chip": self.setup.target.card.to_string(),
            "format": self.format(),
            "channels": self.channels(),
            "worst": cycles_as_json(usage.worst),
            "worst_sample": usage.worst_sample,
            "mean": self.mean(),
            "budget": self.budget().map(cycles_as_json),
            "period": self.period(),
            "dumps": dumps.iter().map(Dumped::as_json).collect::<Value>(),
        })
    }
}
