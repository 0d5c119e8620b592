# NSIS cuts long strings short, which would damage a long PATH, so the edit is made here.
param([ValidateSet('add', 'remove')] $Action, [ValidateSet('all', 'CurrentUser')] $Users)
$ErrorActionPreference = 'Stop'

$folder = Join-Path $PSScriptRoot 'bin'
if ($Users -eq 'all') {
  $scope = 'Machine'
  $key = [Microsoft.Win32.Registry]::LocalMachine.OpenSubKey('SYSTEM\CurrentControlSet\Control\Session Manager\Environment', $true)
} else {
  $scope = 'User'
  $key = [Microsoft.Win32.Registry]::CurrentUser.CreateSubKey('Environment')
}
$entries = @($key.GetValue('Path', '', 'DoNotExpandEnvironmentNames') -split ';' | Where-Object { $_ -and $_ -ne $folder })
if ($Action -eq 'add') { $entries += $folder }
$key.SetValue('Path', ($entries -join ';'), 'ExpandString')

# Setting any variable this way tells running programs to read the environment again.
[Environment]::SetEnvironmentVariable('SATCHEL_PATH_CHANGED', $null, $scope)
