@echo off
rem Starts epistream from an unpacked distribution. JAVA_OPTS is passed to Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+ExitOnOutOfMemoryError %JAVA_OPTS% -cp "%~dp0..\lib\*" io.epistream.cli.Epistream %*
exit /b %ERRORLEVEL%
