use plugwright_yaml::{Entries, Node, Spanned, Verbatim, record};

record! {
    /// How to get the libraries, in place of `cargo build`.
    pub struct Build {
        /// Commands to run in the project's folder, in order. Each is a program and its arguments,
        /// which no shell reads. They see `PLUGWRIGHT_PROFILE`, and in `PLUGWRIGHT_TARGETS` each
        /// `--target` with commas between.
        pub commands: Vec<Spanned<Vec<Verbatim>>>,
        /// The libraries to bundle. Those that do not exist are passed over, so one list can serve
        /// every system.
        pub binaries: Vec<Spanned<String>>,
    }

    /// What Linux libraries are held to.
    pub struct Linux {
        /// The oldest distribution to load on. Default: `ubuntu-22.04`.
        pub minimum_system: Option<super::Distribution>,
    }

    /// What macOS bundles hold.
    pub struct MacOs {
        /// The oldest macOS to run on, such as `10.13`. Builds get it as `MACOSX_DEPLOYMENT_TARGET`.
        /// Default: what the library says.
        pub minimum_system: Option<Spanned<super::Version>>,
        /// An `.icns` file.
        pub icon: Option<Spanned<String>>,
        /// More keys for Info.plist, or other values for the usual ones. Without quotes, `true`,
        /// `false` and whole numbers keep their type; all else is text.
        pub plist: Entries<Node>,
    }

    /// What Windows DLLs hold beside their version resource.
    pub struct Windows {
        /// The oldest Windows to load on. Default: `10`.
        pub minimum_system: Option<super::WindowsVersion>,
        /// An `.ico` file.
        pub icon: Option<Spanned<String>>,
        /// Files to embed.
        pub resources: Vec<Resource>,
    }

    /// One Windows resource.
    pub struct Resource {
        /// A number, a standard type such as `RCDATA`, or a name of your own. Default: `RCDATA`.
        pub r#type: String = "RCDATA".into(),
        /// A number or a name.
        pub id: Spanned<String>,
        /// The file that holds its bytes.
        pub file: Spanned<String>,
    }
}
