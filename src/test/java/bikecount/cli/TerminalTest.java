package bikecount.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
  @ParameterizedTest
  @CsvSource({
    "Windows 11, sun.stdout.encoding, cp850, IBM850",
    "Windows 11, stdout.encoding, cp850, IBM850",
    "Windows 11, stdout.encoding, Cp1252, UTF-8",
    "Windows 11, sun.stderr.encoding, cp850, UTF-8",
    "Linux, sun.stdout.encoding, ANSI_X3.4-1968, UTF-8"
  })
  void writesUtf8ExceptToAWindowsConsole(
      String os, String property, String value, String encoding) {
    Properties system = new Properties();
    system.putAll(Map.of("os.name", os, "native.encoding", "Cp1252", property, value));

    assertThat(Terminal.encoding("stdout", system).name()).isEqualTo(encoding);
  }
}
