package source

import (
	"maps"
	"os"
	"slices"
	"sync"
)

// Stamps remembers how files and folders stood when they were read, so that a change can be found
// where nothing reports it. It is safe for concurrent use, and the nil Stamps remembers nothing.
type Stamps struct {
	mutex sync.Mutex
	// known holds nil for what did not exist.
	known map[string]os.FileInfo
}

// Note is called before a path is read. The first call counts.
func (s *Stamps) Note(path string) {
	if s == nil {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.known == nil {
		s.known = map[string]os.FileInfo{}
	}
	if _, noted := s.known[path]; !noted {
		s.known[path], _ = os.Stat(path)
	}
}

// Changed lists the wanted paths that were created, written or deleted since they were noted or last listed.
func (s *Stamps) Changed(wanted func(path string) bool) (changed []string) {
	if s == nil {
		return nil
	}
	s.mutex.Lock()
	paths := slices.Collect(maps.Keys(s.known))
	s.mutex.Unlock()
	for _, path := range paths {
		if !wanted(path) {
			continue
		}
		now, _ := os.Stat(path)
		s.mutex.Lock()
		if !sameStamp(s.known[path], now) {
			s.known[path], changed = now, append(changed, path)
		}
		s.mutex.Unlock()
	}
	return changed
}

func sameStamp(a, b os.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && os.SameFile(a, b)
}
