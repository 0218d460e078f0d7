package bikecount.extract;

import java.io.IOException;

/** A file that cannot be an export. The message follows the file's name in a refusal. */
final class Unreadable extends IOException {
  Unreadable(String problem) {
    super(problem);
  }
}
