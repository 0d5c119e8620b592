!macro editPath action
  nsExec::ExecToLog '"$SYSDIR\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -NonInteractive -ExecutionPolicy Bypass -File "$INSTDIR\resources\edit-path.ps1" ${action} $installMode'
  Pop $0
!macroend

!macro customInstall
  !insertmacro editPath add
!macroend

!macro customUnInstall
  !insertmacro editPath remove
!macroend
