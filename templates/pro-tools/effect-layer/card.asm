; What plain TDM code must know of its card. The SDK has these in StdOnyxDefs.asm and its kin, which
; are not public: check what is assumed against them.

        if      PLUGWRIGHT_MERLE
        fail    'the manual gives no host command vectors for Merle'
        endif

; From the manual, which has none for the 56321. That is assumed to have Presto's.

        if      PLUGWRIGHT_ONYX
HostCmdInt0     equ     $74
        else
HostCmdInt0     equ     $94
        endif
TdmVector       equ     $10             ; IRQA

; The chip's registers, in X memory. Presto is assumed to have those of Onyx, a DSP56301.

CorePriority    equ     $ffffff         ; IPRC
PortPriority    equ     $fffffe         ; IPRP
CanTransmit     equ     1               ; a bit of the status register
        if      PLUGWRIGHT_56321
HostControl     equ     $ffffc2         ; HCR, of the HI08 port
HostStatus      equ     $ffffc3         ; HSR
HostReceive     equ     $ffffc6         ; HRX
HostTransmit    equ     $ffffc7         ; HTX
CommandsEnabled equ     2               ; HCIE, a bit of HCR
HasReceived     equ     0               ; HRDF, a bit of HSR
        else
HostControl     equ     $ffffc5         ; DCTR, of the HI32 port
HostStatus      equ     $ffffc9         ; DSR
HostReceive     equ     $ffffcb         ; DRXR
HostTransmit    equ     $ffffcd         ; DTXS
CommandsEnabled equ     0               ; HCIE, a bit of DCTR
HasReceived     equ     2               ; SRRQ, a bit of DSR
        endif

; Assumed. So is what each standard host command sends, as tdm.asm notes beside it.

TdmChip         equ     $800000         ; in Y memory, one word for each card channel
tcConnectInput     equ  0
tcConnectOutput    equ  1
tcDisconnectInput  equ  2
tcDisconnectOutput equ  3
