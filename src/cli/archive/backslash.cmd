@echo off
rem The launcher in the archive for Windows. JAVA_OPTS holds further options for the JVM.
setlocal
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
rem An older Java cannot load the class.
"%JAVA%" --dry-run -cp "%~dp0..\lib\*" dev.backslash.cli.Main >nul 2>nul
if errorlevel 1 goto no_java
"%JAVA%" --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.backslash.cli.Main %*
exit /b %ERRORLEVEL%

:no_java
echo backslash: Java 25 or newer is needed: install it, or set JAVA_HOME to it 1>&2
exit /b 2
