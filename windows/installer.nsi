; SPDX-License-Identifier: GPL-3.0-or-later
; Installs for one user, with no administrator. package.sh gives the definitions in capitals that are not here.

Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Unseen"
!define SUFFIX_KEY "Software\Classes\.unseen"
!define FILE_KIND "Unseen.Analysis"
!define KIND_KEY "Software\Classes\${FILE_KIND}"
!define PROGRAM "$INSTDIR\unseen.exe"
!define UNINSTALLER "$INSTDIR\uninstall.exe"
; Windows 10 1903, the first to give a program UTF-8 as its code page.
!define OLDEST_BUILD 18362
!define ASSOCIATIONS_CHANGED 0x08000000

Name "Unseen"
BrandingText "Unseen ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Unseen"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName "Unseen"
VIAddVersionKey /LANG=0 FileDescription "Unseen Setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "GNU General Public License, version 3 or later"

!define MUI_ICON "${OBJECTS}/windows/unseen.ico"
!define MUI_UNICON "${MUI_ICON}"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"

!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!include "${OBJECTS}/texts.nsh"

; A program that runs cannot be opened for writing, nor replaced.
!macro WaitUntilClosed PATH
  ${DoWhile} ${FileExists} "${PATH}"
    ClearErrors
    FileOpen $0 "${PATH}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfCmd} MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION $(StillRunning) /SD IDCANCEL IDCANCEL ${||} Abort ${|}
  ${Loop}
!macroend

!macro WaitUntilProgramsClosed FOLDER
  !insertmacro WaitUntilClosed "${FOLDER}\unseen.exe"
  !insertmacro WaitUntilClosed "${FOLDER}\unseen-cli.exe"
!macroend

!macro AnnounceAssociations
  System::Call "shell32::SHChangeNotify(i ${ASSOCIATIONS_CHANGED}, i 0, p 0, p 0)"
!macroend

Function .onInit
  ${IfNot} ${AtLeastBuild} ${OLDEST_BUILD}
    MessageBox MB_OK|MB_ICONSTOP $(OldWindows) /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

; Its own uninstaller knows its files, some of which this version may not have.
Function RemoveEarlierVersion
  ReadRegStr $1 HKCU "${UNINSTALL_KEY}" InstallLocation
  ${If} $1 == ""
  ${OrIfNot} ${FileExists} "$1\uninstall.exe"
    Return
  ${EndIf}

  !insertmacro WaitUntilProgramsClosed $1
  ExecWait '"$1\uninstall.exe" /S _?=$1'
  Delete "$1\uninstall.exe"
  RMDir $1
FunctionEnd

Function RegisterProgram
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "Unseen"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "${PROGRAM},0"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"${UNINSTALLER}"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"${UNINSTALLER}" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
FunctionEnd

Function AssociateAnalyses
  WriteRegStr HKCU "${SUFFIX_KEY}" "" "${FILE_KIND}"
  WriteRegStr HKCU "${KIND_KEY}" "" $(FileKind)
  WriteRegStr HKCU "${KIND_KEY}\DefaultIcon" "" "${PROGRAM},0"
  WriteRegStr HKCU "${KIND_KEY}\shell\open\command" "" '"${PROGRAM}" "%1"'
  !insertmacro AnnounceAssociations
FunctionEnd

Section
  !insertmacro WaitUntilProgramsClosed $INSTDIR
  Call RemoveEarlierVersion

  SetOutPath "$INSTDIR"
  File /r "${FOLDER}/*"
  WriteUninstaller "${UNINSTALLER}"
  Call RegisterProgram
  Call AssociateAnalyses

  ; The program starts in this folder, which the file dialogs then show.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\Unseen.lnk" "${PROGRAM}" "" "${PROGRAM}" 0
SectionEnd

; Preferences and recovery copies are the user's, and stay.
Section Uninstall
  !insertmacro WaitUntilProgramsClosed $INSTDIR

  !include "${OBJECTS}/removals.nsh"
  Delete "${UNINSTALLER}"
  RMDir "$INSTDIR"

  Delete "$SMPROGRAMS\Unseen.lnk"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  DeleteRegKey HKCU "${KIND_KEY}"

  ReadRegStr $0 HKCU "${SUFFIX_KEY}" ""
  ${If} $0 == "${FILE_KIND}"
    DeleteRegKey HKCU "${SUFFIX_KEY}"
  ${EndIf}
  !insertmacro AnnounceAssociations
SectionEnd
