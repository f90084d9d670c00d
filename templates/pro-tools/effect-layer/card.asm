; What plain TDM code must know of its card. The SDK has these in StdOnyxDefs.asm and
; StdPrestoDefs.asm, which are not public: check the last group against them.

; From the manual.

        if      PLUGWRIGHT_ONYX
HostCmdInt0     equ     $74
        else
        if      PLUGWRIGHT_PRESTO
HostCmdInt0     equ     $94
        else
        fail    'the manual gives the host command vectors of Onyx and Presto only'
        endif
        endif
TdmVector       equ     $10             ; IRQA

; The registers of a DSP56301 and its HI32 host port, in X memory.

CorePriority    equ     $ffffff         ; IPRC
PortPriority    equ     $fffffe         ; IPRP
HostControl     equ     $ffffc5         ; DCTR
HostStatus      equ     $ffffc9         ; DSR
HostReceive     equ     $ffffcb         ; DRXR
HostTransmit    equ     $ffffcd         ; DTXS
CommandsEnabled equ     0               ; HCIE, a bit of DCTR
CanTransmit     equ     1               ; STRQ, a bit of DSR
HasReceived     equ     2               ; SRRQ, a bit of DSR

; Assumed. So is what each standard host command sends, as tdm.asm notes beside it.

TdmChip         equ     $800000         ; in Y memory, one word for each card channel
tcConnectInput     equ  0
tcConnectOutput    equ  1
tcDisconnectInput  equ  2
tcDisconnectOutput equ  3
