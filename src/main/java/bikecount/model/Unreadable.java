package bikecount.model;

import java.io.IOException;

/** A file that cannot be an export. The message follows the file's name in a refusal. */
public final class Unreadable extends IOException {
  public Unreadable(String problem) {
    super(problem);
  }
}
