package export

import (
	"bytes"
	"encoding/base64"
	"errors"
	"maps"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"gramatika/internal/notebook"
	"gramatika/internal/textfile"
)

const svgType = "image/svg+xml"

var imageMarks = map[string]string{"\x89PNG": "image/png", "\xff\xd8\xff": "image/jpeg", "GIF8": "image/gif", "RIFF": "image/webp"}

// readImage finds an image of a Markdown cell, and its MIME type. Nothing is fetched from the network,
// and a file that is no image is never copied.
func (j *job) readImage(address string) (data []byte, mime string, err error) {
	if data, err = j.imageBytes(address); err != nil {
		return nil, "", err
	}
	for mark, mime := range imageMarks {
		if bytes.HasPrefix(data, []byte(mark)) {
			return data, mime, nil
		}
	}
	if bytes.Contains(data[:min(len(data), 1024)], []byte("<svg")) {
		return data, svgType, nil
	}
	return nil, "", errors.New("it is not PNG, JPEG, GIF, WebP or SVG")
}

func (j *job) imageBytes(address string) ([]byte, error) {
	u, err := url.Parse(address)
	if err != nil {
		return nil, err
	}
	opaque, _ := url.PathUnescape(u.Opaque)
	switch {
	case u.Scheme == "attachment":
		bundle := j.cell.Attachment(opaque)
		for _, mime := range slices.Sorted(maps.Keys(bundle)) {
			if strings.HasPrefix(mime, "image/") {
				return fromBase64(notebook.Text(bundle, mime)), nil
			}
		}
		return nil, errors.New("the cell has no such attachment")
	case u.Scheme == "data":
		_, content, _ := strings.Cut(opaque, ",")
		return fromBase64(content), nil
	case u.Scheme != "" || u.Host != "":
		return nil, errors.New("it is on the web; save it beside the notebook")
	case filepath.IsAbs(u.Path):
		return textfile.ReadBytes(u.Path, textfile.MaxSize)
	}
	return textfile.ReadBytes(filepath.Join(j.Dir, u.Path), textfile.MaxSize)
}

// fromBase64 leaves other text as it is: SVG is stored either way.
func fromBase64(text string) []byte {
	if data, err := base64.StdEncoding.DecodeString(text); err == nil {
		return data
	}
	return []byte(text)
}

func (j *job) warnImage(address string, err error) {
	j.warn("the image %.60s is left out: %v", address, err)
}
