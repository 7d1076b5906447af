package io.epistream.cli.broker;

import io.epistream.schemas.UserError;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Finds out early, and in plain words, whether a port can be listened on. */
public final class Ports {
    private Ports() {}

    /**
     * The port if it is free, or any free one for 0.
     *
     * @param option what the user changes it with
     */
    public static int claim(String host, int port, String option) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(host, port));
            return probe.getLocalPort();
        } catch (IOException e) {
            boolean busy = String.valueOf(e.getMessage()).contains("in use");
            throw new UserError(
                    busy
                            ? "port " + port + " is in use; stop what is using it, or choose another with " + option
                            : "cannot listen on " + host + ":" + port + " (" + e.getMessage() + "); check --host and "
                                    + option,
                    e);
        }
    }
}
