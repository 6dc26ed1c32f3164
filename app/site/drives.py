"""Whether a file is on a network drive."""

from pathlib import Path

import psutil

# As Linux and macOS name them. Windows gives a mapped drive the option "remote" instead.
_NETWORK_FILE_SYSTEMS = {
    *("nfs", "nfs4", "cifs", "smb3", "smbfs", "afpfs", "afs", "ncpfs", "webdav", "davfs", "sshfs", "rclone"),
    *("lustre", "gpfs", "beegfs", "ceph", "ceph-fuse", "glusterfs", "9p", "vboxsf", "vmhgfs-fuse"),
}


def is_on_network_drive(file: Path) -> bool:
    """The file need not exist yet. Links are followed, and the innermost mount decides."""
    file = file.resolve()
    if file.drive.startswith("\\\\"):
        return True
    try:
        mounts = {Path(mount.mountpoint): mount for mount in psutil.disk_partitions(all=True)}
    except OSError:
        return False
    mount = next((mounts[place] for place in (file, *file.parents) if place in mounts), None)
    if mount is None:
        return False
    return mount.fstype.removeprefix("fuse.") in _NETWORK_FILE_SYSTEMS or "remote" in mount.opts.split(",")
