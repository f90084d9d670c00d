kind: instrument
categories: [synthesizer]
