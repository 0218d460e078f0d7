package bikecount.cluster;

import bikecount.BikeCountJob;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import net.jpountz.lz4.LZ4Factory;
import org.apache.hadoop.security.UserGroupInformation;
import org.xerial.snappy.Snappy;

/** Runs the job with Hadoop and Spark on their code for Windows, which they choose by its name. */
final class AsOnWindows {
  private AsOnWindows() {}

  public static void main(String[] args) throws IOException {
    // These choose their native code by the same name, and have it for the real Windows.
    try (ServerSocketChannel channel = ServerSocketChannel.open()) {
      channel.supportedOptions();
    }
    Snappy.getNativeLibraryVersion();
    LZ4Factory.fastestInstance();
    System.setProperty("os.name", "Windows 11");
    UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser("test"));

    BikeCountJob.main(args);
  }
}
