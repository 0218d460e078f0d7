package bikecount.cluster;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.ConstructorUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.service.Service;
import org.apache.hadoop.yarn.conf.YarnConfiguration;

/** Hadoop's mini YARN cluster as a process. Only that process has its classes. */
public final class MiniYarn {
  private MiniYarn() {}

  /** Takes the file in which to announce the cluster's settings. */
  public static void main(String[] args) throws Exception {
    // Its other threads would keep a cluster that failed to start alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              System.err.println(ExceptionUtils.getStackTrace(failure));
              Runtime.getRuntime().halt(1);
            });
    YarnConfiguration settings = new YarnConfiguration();
    List.of(
            "yarn.resourcemanager.hostname",
            "yarn.resourcemanager.bind-host",
            "yarn.nodemanager.hostname",
            "yarn.nodemanager.bind-host")
        .forEach(name -> settings.set(name, "127.0.0.1"));
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    Service cluster =
        (Service)
            ConstructorUtils.invokeConstructor(
                Class.forName("org.apache.hadoop.yarn.server.MiniYARNCluster"), "yarn", 1, 1, 1);
    cluster.init(settings);
    cluster.start();
    Configuration addresses = new Configuration(false);
    cluster
        .getConfig()
        .getValByRegex("^yarn\\.resourcemanager\\.(scheduler\\.|webapp\\.)?address$")
        .forEach(addresses::set);
    Path draft = Path.of(args[0] + ".tmp");
    try (OutputStream out = Files.newOutputStream(draft)) {
      addresses.writeXml(out);
    }
    Files.move(draft, Path.of(args[0]));
    Thread.currentThread().join();
  }
}
