; The shell of plain TDM types with as many inputs as outputs, around algorithm.asm. It owns the
; whole DSP, and follows the Effect Layer's channel allocation system.
;
; The sample interrupt can break into a host command. So the commands keep to r3 and n3, which it
; leaves alone, and to b and x1, which it saves.

        opt     cc
        include 'card.asm'
        include 'algorithm.asm'

MaxChannels     equ     PLUGWRIGHT_CHANNELS     ; the most that plugin.yaml claims

        org     x:0
NumChannels     ds      1
Saved           ds      4
InputPorts      ds      MaxChannels     ; where in Y each channel's input is
OutputPorts     ds      MaxChannels
Inputs          ds      MaxChannels
Outputs         ds      MaxChannels

        org     y:0
Silence         ds      1               ; the input of a channel that is not connected
Nowhere         ds      1               ; and its output
Words           ds      MaxChannels*WordsPerChannel
Offsets         ds      MaxChannels     ; from each channel to the next of its instance

Receive macro   register
        jclr    #HasReceived,x:HostStatus,*
        movep   x:HostReceive,register
        endm

; Receives a number, and moves r3 on by that many entries of `size` words. It changes b and x1.
Advance macro   size
        Receive x1
        mpyi    #>size,x1,b
        asr     b                       ; a product of integers is twice too large
        move    b0,n3
        nop
        move    (r3)+n3
        endm

; Receives a channel's number into x1, and points r3 at its word of a table.
Select  macro   table
        move    #>table,r3
        Advance 1
        endm

Command macro   number,routine
        org     p:HostCmdInt0+2*(number)
        jsr     >routine
        endm

        org     p:TdmVector
        jsr     >TdmTool_Interrupt

        Command 0,hcInitialize
        Command 1,hcStartDSP
        Command 6,hcSetNumChannels
        Command 7,hcSetChannelOffset
        Command 13,hcTDMCommand
; DspProcess.h reaches a channel's words with these. The first four have commands of their own.
        Command 12,hcSetAnyWord
        Command 14,hcTakeAnyWord
        dupc    word,'0123'
        Command 2+word,hcTakeWord\word
        Command 8+word,hcSetWord\word
        endm

        org     p:$100

; The TDM chip must be served first, so each result waits for the next interrupt.
TdmTool_Interrupt
        move    #>InputPorts,r0
        move    #>OutputPorts,r1
        move    #>Inputs,r4
        move    #>Outputs,r5
        do      x:NumChannels,Exchanged
        move    x:(r0)+,r2
        move    x:(r1)+,r6
        move    x:(r5)+,x0
        move    y:(r2),y0
        move    y0,x:(r4)+
        move    x0,y:(r6)
Exchanged
        move    b2,x:Saved
        move    b1,x:Saved+1
        move    b0,x:Saved+2
        move    x1,x:Saved+3
        move    #>Inputs,r1
        move    #>Outputs,r4
        move    #>Words,r5
        do      x:NumChannels,Processed
        ProcessChannel
Processed
        move    x:Saved,b2
        move    x:Saved+1,b1
        move    x:Saved+2,b0
        move    x:Saved+3,x1
        rti
TdmTool_InterruptEnd

; Nothing is known of the state that the last plug-in left the DSP in.
hcInitialize
        movep   #0,x:CorePriority
        move    #>-1,m0
        dupa    modifier,m1,m2,m3,m4,m5,m6,m7
        move    m0,modifier
        endm
        clr     b           #0,r3
        move    #>Offsets+MaxChannels,x1
        move    b,x:NumChannels         ; until the host says how many, or connects one
        rep     x1
        move    b,y:(r3)+
        move    #>InputPorts,r3
        move    #>Silence,x1
        rep     #MaxChannels
        move    x1,x:(r3)+
        move    #>Nowhere,x1
        rep     #MaxChannels
        move    x1,x:(r3)+
        rep     #2*MaxChannels          ; the inputs and outputs
        move    b,x:(r3)+
        rti

; This never returns, so it drops its own entry from the stack.
hcStartDSP
        move    #0,sp
        movep   #%111,x:CorePriority    ; IRQA on an edge, at level 2
        movep   #%01,x:PortPriority     ; the host port at level 0
        bset    #CommandsEnabled,x:HostControl
        andi    #$fc,mr
        jmp     *

        dupc    word,'0123'
hcSetWord\word
        move    #>Words+word,r3
        jmp     SetWord
hcTakeWord\word
        move    #>Words+word,r3
        jmp     TakeWord
        endm

; Takes a channel and the new value.
SetWord
        Advance WordsPerChannel
        Receive y:(r3)
        rti

; Takes a channel, a word's number and the new value.
hcSetAnyWord
        move    #>Words,r3
        Advance WordsPerChannel
        Advance 1
        Receive y:(r3)
        rti

; Takes a channel and a word's number, and goes on as TakeWord does.
hcTakeAnyWord
        move    #>Words,r3
        Advance WordsPerChannel
        Advance 1
        jmp     GiveWord

; Takes a channel, gives back the word, and clears it.
TakeWord
        Advance WordsPerChannel
GiveWord
        clr     b           y:(r3),x1
        move    b,y:(r3)
        jclr    #CanTransmit,x:HostStatus,*
        movep   x1,x:HostTransmit
        rti

; Assumed to take the number alone.
hcSetNumChannels
        Receive x1
        move    x1,x:NumChannels
        rti

; Assumed to take a channel and its offset.
hcSetChannelOffset
        Select  Offsets
        Receive y:(r3)
        rti

; Assumed to take one of the tc numbers and a channel, and to connect, a card channel after them.
hcTDMCommand
        Receive b
        cmp     #tcConnectInput,b
        jeq     _connectInput
        cmp     #tcConnectOutput,b
        jeq     _connectOutput
        cmp     #tcDisconnectInput,b
        jeq     _disconnectInput
        cmp     #tcDisconnectOutput,b
        jeq     _disconnectOutput
        rti
_connectInput
        Select  InputPorts
        jmp     _connect
_connectOutput
        Select  OutputPorts
_connect
        move    x:NumChannels,b         ; Onyx is never told how many channels to run
        cmp     x1,b
        jgt     _counted
        tfr     x1,b
        add     #1,b
        nop
        move    b1,x:NumChannels
_counted
        Receive b
        add     #>TdmChip,b
        move    b1,x:(r3)
        rti
_disconnectInput
        Select  InputPorts
        move    #>Silence,x1
        move    x1,x:(r3)
        rti
_disconnectOutput
        Select  OutputPorts
        move    #>Nowhere,x1
        move    x1,x:(r3)
        rti
