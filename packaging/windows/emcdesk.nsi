; The installer of dist\emcdesk, for NSIS 3; packaging\freeze.py compiles it.
; It installs for one user and needs no administrator. UNTESTED: nobody has run it on Windows yet.

Unicode true
!include MUI2.nsh
!include LogicLib.nsh

!define ROOT "..\.."
!define CLASSES "Software\Classes"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\emcdesk"
!define WINDOW "$INSTDIR\emcdesk-window.exe"

Name "emcdesk ${VERSION}"
OutFile "${ROOT}\dist\emcdesk-${VERSION}-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\emcdesk"
InstallDirRegKey HKCU "${UNINSTALL}" InstallLocation
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor lzma

!define MUI_ICON "${ROOT}\build\emcdesk.ico"
!define MUI_UNICON "${ROOT}\build\emcdesk.ico"
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!insertmacro MUI_PAGE_LICENSE "${ROOT}\LICENSE"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Russian

LangString Project ${LANG_ENGLISH} "emcdesk project"
LangString Project ${LANG_RUSSIAN} "Проект emcdesk"
LangString Running ${LANG_ENGLISH} "emcdesk is running. Close it and try again."
LangString Running ${LANG_RUSSIAN} "emcdesk запущен. Закройте его и повторите попытку."

; Only the program's own files, and only if it is there: the user may have chosen any folder.
!macro RemoveProgram
    ${If} ${FileExists} "$INSTDIR\_internal\emcdesk\*.*"
        ${Do}
            ClearErrors
            Delete "${WINDOW}"
            Delete "$INSTDIR\emcdesk.exe"
            ${IfNot} ${Errors}
                ${Break}
            ${EndIf}
            ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDCANCEL`
                Abort
            ${EndIf}
        ${Loop}
        RMDir /r "$INSTDIR\_internal"
        RMDir /r "$INSTDIR\licences"
        Delete "$INSTDIR\LICENSE.txt"
        Delete "$INSTDIR\NOTICE.txt"
    ${EndIf}
!macroend

!macro AnnounceAssociations
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
    !insertmacro RemoveProgram
    SetOutPath "$INSTDIR"
    File /r "${ROOT}\dist\emcdesk\*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    SetOutPath "$DOCUMENTS"  ; where the shortcut starts
    CreateShortcut "$SMPROGRAMS\emcdesk.lnk" "${WINDOW}"

    WriteRegStr HKCU "${CLASSES}\.emcproj" "" "emcdesk.project"
    WriteRegStr HKCU "${CLASSES}\emcdesk.project" "" "$(Project)"
    WriteRegStr HKCU "${CLASSES}\emcdesk.project\DefaultIcon" "" '"${WINDOW}",0'
    WriteRegStr HKCU "${CLASSES}\emcdesk.project\shell\open\command" "" '"${WINDOW}" "%1"'
    !insertmacro AnnounceAssociations

    WriteRegStr HKCU "${UNINSTALL}" DisplayName "emcdesk"
    WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "${WINDOW}"
    WriteRegStr HKCU "${UNINSTALL}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${UNINSTALL}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL}" NoRepair 1
SectionEnd

Section Uninstall
    !insertmacro RemoveProgram
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\emcdesk.lnk"
    DeleteRegKey HKCU "${CLASSES}\.emcproj"
    DeleteRegKey HKCU "${CLASSES}\emcdesk.project"
    DeleteRegKey HKCU "${UNINSTALL}"
    !insertmacro AnnounceAssociations
SectionEnd
