//! Colours.

/// A colour, which may be partly clear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub(super) u32);

impl Color {
    pub(super) const BLACK: Self = Self::rgb(0);
    pub(super) const WHITE: Self = Self::rgb(0xFF_FF_FF);
    pub(super) const WARNING: Self = Self::rgb(0xF5_B9_42);
    pub(super) const DANGER: Self = Self::rgb(0xF2_55_55);

    /// The solid colour `0xRRGGBB`.
    pub const fn rgb(hex: u32) -> Self {
        Self(0xFF00_0000 | hex)
    }

    /// Its `0xRRGGBB`.
    pub const fn to_rgb(self) -> u32 {
        self.0 & 0xFF_FF_FF
    }

    /// The same colour, from clear at 0 to solid at 1.
    pub const fn with_opacity(self, opacity: f32) -> Self {
        Self(((opacity * 255.0) as u8 as u32) << 24 | self.to_rgb())
    }

    /// The colour that lies `amount` of the way to `other`, from 0 to 1.
    pub const fn mix(self, other: Self, amount: f32) -> Self {
        Self(blend(self.0, other.0, (amount.clamp(0.0, 1.0) * 256.0) as u32))
    }

    /// Its opacity, from 0 to 256.
    pub(super) const fn weight(self) -> u32 {
        (self.0 >> 24) + (self.0 >> 31)
    }

    pub(super) const fn is_light(self) -> bool {
        let [_, red, green, blue] = self.0.to_be_bytes();
        2 * red as u32 + 7 * green as u32 + blue as u32 > 1400
    }
}

/// Each byte of `from`, moved towards that of `to` by a weight from 0 to 256.
#[inline]
pub(super) const fn blend(from: u32, to: u32, weight: u32) -> u32 {
    const EVEN: u32 = 0x00FF_00FF;
    let even = (from & EVEN) * (256 - weight) + (to & EVEN) * weight;
    let odd = (from >> 8 & EVEN) * (256 - weight) + (to >> 8 & EVEN) * weight;
    (even >> 8 & EVEN) | (odd & !EVEN)
}

/// The colours of the window, from the manifest's `editor.theme`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theme {
    /// Behind everything.
    pub background: Color,
    /// Behind each group.
    pub panel: Color,
    /// Values and names.
    pub text: Color,
    /// Arcs, and whatever is on.
    pub accent: Color,
}

impl Theme {
    /// The background of `base: dark`.
    pub const DARK: Color = Color::rgb(0x15_17_1C);
    /// The background of `base: light`.
    pub const LIGHT: Color = Color::rgb(0xE4_E6_EA);

    /// Colours that suit a background.
    pub const fn on(background: Color) -> Self {
        if background.is_light() {
            let (text, accent) = (Color::rgb(0x1D_21_29), Color::rgb(0x1F_74_E0));
            Self { background, panel: background.mix(Color::WHITE, 0.7), text, accent }
        } else {
            let (text, accent) = (Color::rgb(0xEC_EF_F4), Color::rgb(0x4C_C2_FF));
            Self { background, panel: background.mix(Color::rgb(0xD8_E0_FF), 0.06), text, accent }
        }
    }

    /// The theme with these colours.
    pub const fn new(background: Color, panel: Color, text: Color, accent: Color) -> Self {
        Self { background, panel, text, accent }
    }

    /// For labels, and text of second rank.
    pub const fn dim(&self) -> Color {
        self.panel.mix(self.text, 0.68)
    }

    /// For lines, and the unlit part of an arc.
    pub const fn line(&self) -> Color {
        self.panel.mix(self.text, 0.13)
    }

    /// For what is sunk into a panel, such as a field or a graph.
    pub const fn well(&self) -> Color {
        self.panel.mix(Color::BLACK, if self.panel.is_light() { 0.07 } else { 0.42 })
    }

    /// For what stands out of a panel.
    pub(super) const fn raised(&self) -> Color {
        self.panel.mix(Color::WHITE, if self.panel.is_light() { 0.9 } else { 0.1 })
    }

    /// For text on the accent.
    pub(super) const fn on_accent(&self) -> Color {
        if self.accent.is_light() { Color::rgb(0x10_12_17) } else { Color::WHITE }
    }
}
