@echo off
rem Runs Steamlens. JAVA_HOME chooses the Java, and JAVA_OPTS gives it options such as -Xmx512m.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Steamlens prints UTF-8. Without an input of its own, chcp would swallow what is piped in.
chcp 65001 >nul <nul
"%JAVA%" -XX:+UseSerialGC %JAVA_OPTS% -jar "%~dp0..\steamlens.jar" %*
if %ERRORLEVEL% == 9009 echo Steamlens needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
exit /b %ERRORLEVEL%
