package bikecount.io;

import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
  @TempDir private Path folder;

  @Test
  void neverTouchesTheOldTextAndKeepsALinkAndThePermissions() throws IOException {
    Path page = Files.writeString(folder.resolve("page"), "old");
    Files.setPosixFilePermissions(page, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), page);

    try (InputStream reader = Files.newInputStream(page)) {
      WholeFile.replace(
          new org.apache.hadoop.fs.Path(link.toUri()), "new", Fixtures.platform().hadoop());

      assertThat(reader).hasContent("old");
    }
    assertThat(link).isSymbolicLink().hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(page)))
        .isEqualTo("rw-r-----");
    assertThat(Fixtures.names(folder)).containsExactly("link", "page");
  }

  @Test
  @EnabledIfSystemProperty(named = "user.name", matches = "root")
  void keepsTheOwnerAndTheGroup() throws IOException {
    Path page = Files.writeString(folder.resolve("page"), "old");
    Files.setAttribute(page, "unix:uid", 33);
    Files.setAttribute(page, "unix:gid", 34);

    WholeFile.replace(
        new org.apache.hadoop.fs.Path(page.toUri()), "new", Fixtures.platform().hadoop());

    assertThat(page).hasContent("new");
    assertThat(Files.readAttributes(page, "unix:uid,gid")).isEqualTo(Map.of("uid", 33, "gid", 34));
  }

  /** The folder's path leaves no room for a draft's name, which stops even root. */
  @Test
  void writesInPlaceWhereNoDraftCanBeMade() throws IOException {
    Path deep = folder;
    while (deep.toString().length() < 4_060) {
      deep = deep.resolve("d".repeat(20));
    }
    Path page = Files.writeString(Files.createDirectories(deep).resolve("p"), "old");

    WholeFile.replace(
        new org.apache.hadoop.fs.Path(page.toUri()), "new", Fixtures.platform().hadoop());

    assertThat(page).hasContent("new");
  }
}
