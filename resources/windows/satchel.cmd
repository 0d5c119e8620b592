@echo off
"%~dp0..\..\Satchel.exe" --command-line -- %*
exit /b %errorlevel%
