; The part of the script that is the same in every installer. No user's text is in a define or in a
; macro's argument, since the preprocessor would read it a second time.

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include Sections.nsh
!include WordFunc.nsh
!include x64.nsh

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\${ID}"
!define UNINSTALLER "Uninstall.exe"

RequestExecutionLevel admin
ManifestDPIAware true
AllowSkipFiles off

Var Formats
Var HasChoice

!ifdef LICENCE
  !insertmacro MUI_PAGE_LICENSE "${LICENCE}"
!endif
!define MUI_COMPONENTSPAGE_NODESC
!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_INSTFILES
!ifndef SIGNED_UNINSTALLER
  !insertmacro MUI_UNPAGE_CONFIRM
  !insertmacro MUI_UNPAGE_INSTFILES
!endif
!insertmacro MUI_LANGUAGE English

!macro UseNativeRegistry
  ${If} ${RunningX64}
    SetRegView 64
  ${EndIf}
!macroend

!macro Refuse MESSAGE
  MessageBox MB_OK|MB_ICONSTOP "${MESSAGE}" /SD IDOK
  SetErrorLevel 2
  Abort
!macroend

; Selects a section as /FORMATS= says, or else as the last installation had it.
!macro Offer SECTION FORMAT CAN_RUN
  ${IfNot} ${CAN_RUN}
    !insertmacro UnselectSection ${${SECTION}}
    SectionSetText ${${SECTION}} ""
  ${ElseIf} $Formats != ""
    ${WordReplace} ",$Formats," ",${FORMAT}," "" "+" $0
    ${If} $0 == ",$Formats,"
      !insertmacro UnselectSection ${${SECTION}}
    ${EndIf}
  ${Else}
    ReadRegStr $0 HKLM "${KEY}" "${SECTION}"
    ${If} $0 == "no"
      !insertmacro UnselectSection ${${SECTION}}
    ${EndIf}
  ${EndIf}
!macroend

!macro NoteChoice SECTION
  ${If} ${SectionIsSelected} ${${SECTION}}
    StrCpy $HasChoice "yes"
  ${EndIf}
!macroend

!macro RecordChoice SECTION
  ${If} ${SectionIsSelected} ${${SECTION}}
    WriteRegStr HKLM "${KEY}" "${SECTION}" "yes"
  ${Else}
    WriteRegStr HKLM "${KEY}" "${SECTION}" "no"
  ${EndIf}
!macroend

; Runs regsvr32 on the DLL in $0, and leaves its exit code in $1. Each width has its own.
!macro Regsvr32 BITS FLAGS
  StrCpy $1 "$WINDIR\System32"
  ${If} ${RunningX64}
    ${DisableX64FSRedirection}
    !if ${BITS} == 32
      StrCpy $1 "$WINDIR\SysWOW64"
    !endif
  ${EndIf}
  ClearErrors
  ExecWait '"$1\regsvr32.exe" ${FLAGS} "$0"' $1
  ${If} ${Errors}
    StrCpy $1 "not started"
  ${EndIf}
  ${If} ${RunningX64}
    ${EnableX64FSRedirection}
  ${EndIf}
!macroend

!macro Register BITS
  !insertmacro Regsvr32 ${BITS} "/s"
  ${If} $1 != 0
    !insertmacro Refuse "$0 could not be registered ($1)."
  ${EndIf}
!macroend

; The earlier version's own uninstaller knows its files, and so also removes those that this one
; has dropped.
Function RemoveEarlierVersion
  ReadRegStr $0 HKLM "${KEY}" "InstallLocation"
  ${If} $0 == ""
  ${OrIfNot} ${FileExists} "$0\${UNINSTALLER}"
    Return
  ${EndIf}
  ${Do}
    ClearErrors
    ; With _?= it stays where it is, so that it can be waited for.
    ExecWait '"$0\${UNINSTALLER}" /S _?=$0' $1
    ${IfNot} ${Errors}
    ${AndIf} $1 == 0
      ${Break}
    ${EndIf}
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
      "The installed version is in use. Quit every host that has it loaded." /SD IDCANCEL IDRETRY retry
    SetErrorLevel 2
    Abort
    retry:
  ${Loop}
  Delete "$0\${UNINSTALLER}"
  RMDir "$0"
FunctionEnd

!ifndef SIGNED_UNINSTALLER
; Windows does not remove a loaded DLL, such as the one in $0. Asking first leaves all files or none.
Function un.RequireUnused
  retry:
  ${If} ${FileExists} "$0"
    SetFileAttributes "$0" NORMAL
    ClearErrors
    FileOpen $1 "$0" a
    ${If} ${Errors}
      MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "$0 is in use. Quit every host that has it loaded." /SD IDCANCEL IDRETRY retry
      SetErrorLevel 2
      Abort
    ${EndIf}
    FileClose $1
  ${EndIf}
FunctionEnd
!endif
