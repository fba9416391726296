package fix

import (
	"bytes"
	"errors"
	"os"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// inherit gives a new file the owner, mode and extended attributes of an old one, among which are
// its ACL and its SELinux label. It reports whether the new file can then take the old one's place:
// it cannot if the old one has hard links, or if the user may not set one of these.
func inherit(file, old *os.File) bool {
	info, err := old.Stat()
	if err != nil {
		return false
	}
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok || stat.Nlink > 1 {
		return false
	}
	// A change of owner clears the setuid bit, so the mode comes last.
	return file.Chown(int(stat.Uid), int(stat.Gid)) == nil && copyAttributes(file, old) == nil && file.Chmod(info.Mode()) == nil
}

func copyAttributes(file, old *os.File) error {
	wanted, err := attributes(old)
	if err != nil {
		return err
	}
	// A new file may have some already, such as its folder's default ACL.
	present, err := attributes(file)
	for name := range present {
		if _, ok := wanted[name]; !ok {
			err = errors.Join(err, unix.Fremovexattr(int(file.Fd()), name))
		}
	}
	for name, value := range wanted {
		if current, ok := present[name]; !ok || !bytes.Equal(current, value) {
			err = errors.Join(err, unix.Fsetxattr(int(file.Fd()), name, value, 0))
		}
	}
	return err
}

func attributes(file *os.File) (map[string][]byte, error) {
	names, err := sized(func(into []byte) (int, error) { return unix.Flistxattr(int(file.Fd()), into) })
	if errors.Is(err, errors.ErrUnsupported) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	values := map[string][]byte{}
	for name := range strings.SplitSeq(string(names), "\x00") {
		// The kernel derives these two from the content.
		if name == "" || name == "security.ima" || name == "security.evm" {
			continue
		}
		if values[name], err = sized(func(into []byte) (int, error) { return unix.Fgetxattr(int(file.Fd()), name, into) }); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// sized makes a call that first tells the size of its result, and then gives it.
func sized(call func(into []byte) (int, error)) ([]byte, error) {
	size, err := call(nil)
	if err != nil || size == 0 {
		return nil, err
	}
	result := make([]byte, size)
	if size, err = call(result); err != nil {
		return nil, err
	}
	return result[:size], nil
}
