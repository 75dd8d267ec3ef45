@echo off
setlocal
title ropeinspect
rem A double click inside the zip unpacks this file alone.
if not exist "%~dp0python\python.exe" goto not_unzipped
set "PROGRAM=%~dp0ropeinspect.exe"
rem Start in the user's own folder, so that nothing is saved into this one, which an upgrade throws away.
cd /d "%USERPROFILE%"
"%PROGRAM%"
rem Keep the window open, so that a message can be read.
if %errorlevel% neq 0 pause
exit /b

:not_unzipped
echo Unzip ropeinspect first: right-click the zip file and choose Extract All.
echo Then double-click Start ropeinspect in the new folder.
pause
exit /b 2
